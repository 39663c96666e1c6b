<?xml version="1.0" encoding="UTF-8"?>
<!-- Three service profiles; the first is wholly barred, the second has two alias groups. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
  <ServiceProfile>
    <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000009@ims.test</Identity></PublicIdentity>
    <InitialFilterCriteria>
      <Priority>1</Priority>
      <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>2</RegistrationType></Extension></SPT></TriggerPoint>
      <ApplicationServer><ServerName>sip:presence.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
  </ServiceProfile>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:ann@ims.test</Identity><Extension><Extension><AliasIdentityGroupID>1</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
    <PublicIdentity><Identity>tel:+15555550109</Identity><Extension><Extension><AliasIdentityGroupID>1</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
    <PublicIdentity><Identity>sip:annie@ims.test</Identity><Extension><Extension><AliasIdentityGroupID>2</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
  </ServiceProfile>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:ann.work@ims.test</Identity></PublicIdentity>
  </ServiceProfile>
</IMSSubscription>
