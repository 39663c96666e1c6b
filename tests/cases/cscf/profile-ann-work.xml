<?xml version="1.0" encoding="UTF-8"?>
<!-- Ann's second set. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:ann.work@ims.test</Identity></PublicIdentity>
  </ServiceProfile>
</IMSSubscription>
