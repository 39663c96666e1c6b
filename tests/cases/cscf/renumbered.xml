<?xml version="1.0" encoding="UTF-8"?>
<!-- Ann has a new number and a new charging address. -->
<Subscribers>
  <Subscription id="ann">
    <PrivateIdentity name="ann@ims.test"><AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/><Digest realm="ims.test" password="secret"/></PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000009@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550199</Identity></PublicIdentity>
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
    <Charging primary-collection="aaa://cdf2.ims.test"/>
  </Subscription>
</Subscribers>
