<?xml version="1.0" encoding="UTF-8"?>
<!-- Sets that one end could be mistaken about. -->
<Subscribers>
  <Subscription id="office">
    <PrivateIdentity name="pbx@ims.test"/>
    <ImplicitSet id="trunk">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:pbx@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:ext-!.*!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="boss">
      <ServiceProfile><PublicIdentity><Identity>sip:ext-100@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
  <Subscription id="pair">
    <PrivateIdentity name="phone@ims.test" sets="both"/>
    <PrivateIdentity name="tablet@ims.test" sets="both tablet"/>
    <ImplicitSet id="both">
      <ServiceProfile><PublicIdentity><Identity>sip:both@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="tablet">
      <ServiceProfile><PublicIdentity><Identity>sip:tablet@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
  <Subscription id="games">
    <PrivateIdentity name="games@ims.test"/>
    <ImplicitSet id="lobby">
      <ServiceProfile><PublicIdentity><Identity>sip:lobby@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="tables">
      <ServiceProfile><PublicIdentity><Identity>sip:table-!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
  <Subscription id="number">
    <PrivateIdentity name="number@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>tel:+15555550777</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:number@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>1</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><RequestURI>^ims\.test$</RequestURI></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:presence.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
