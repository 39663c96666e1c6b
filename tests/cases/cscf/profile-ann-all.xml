<?xml version="1.0" encoding="UTF-8"?>
<!-- Both of Ann's sets as one. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity>
    <PublicIdentity><Identity>sip:ann.work@ims.test</Identity></PublicIdentity>
  </ServiceProfile>
</IMSSubscription>
