<?xml version="1.0" encoding="UTF-8"?>
<!-- The same with another number. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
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
</IMSSubscription>
