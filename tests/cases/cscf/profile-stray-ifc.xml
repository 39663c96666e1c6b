<?xml version="1.0" encoding="UTF-8"?>
<!-- An iFC outside any ServiceProfile, and so no identity. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
    <InitialFilterCriteria>
      <Priority>1</Priority>
      <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>2</RegistrationType></Extension></SPT></TriggerPoint>
      <ApplicationServer><ServerName>sip:presence.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
</IMSSubscription>
