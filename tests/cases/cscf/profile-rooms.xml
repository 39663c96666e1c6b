<?xml version="1.0" encoding="UTF-8"?>
<!-- A wildcarded PSI. -->
<IMSSubscription>
  <PrivateID>chat@ims.test</PrivateID>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:room-![0-9]+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
    <InitialFilterCriteria>
      <Priority>0</Priority>
      <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
      <ApplicationServer><ServerName>sip:chat.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
  </ServiceProfile>
</IMSSubscription>
