<?xml version="1.0" encoding="UTF-8"?>
<!-- Subscribers for the cases that wire a CSCF to the HSS. -->
<Subscribers>
  <Subscription id="ann">
    <PrivateIdentity name="ann@ims.test"><AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/><Digest realm="ims.test" password="secret"/></PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000009@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550109</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>1</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>2</RegistrationType></Extension></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:presence.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
        <InitialFilterCriteria>
          <Priority>2</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>0</RegistrationType></Extension></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:welcome.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
        <InitialFilterCriteria>
          <Priority>3</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:voicemail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="work">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:ann.work@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Capabilities mandatory="1" optional="2"/>
    <VisitedNetwork>ims.test</VisitedNetwork>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
  <Subscription id="family">
    <PrivateIdentity name="dad@ims.test" sets="home dad"><AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/></PrivateIdentity>
    <PrivateIdentity name="mum@ims.test" sets="home"><AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/></PrivateIdentity>
    <ImplicitSet id="home">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:home@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>1</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>2</RegistrationType></Extension></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:presence.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
        <InitialFilterCriteria>
          <Priority>2</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:voicemail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="dad">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:dad@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
  <Subscription id="help">
    <PrivateIdentity name="help@ims.test"></PrivateIdentity>
    <ImplicitSet id="desk">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:helpdesk@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:helpdesk.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="conference">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:conference@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:conf.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:conference@ims.test" application-server="sip:conf.ims.test"/>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
  <Subscription id="chat">
    <PrivateIdentity name="chat@ims.test"></PrivateIdentity>
    <ImplicitSet id="rooms">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:room-![0-9]+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:chat.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
