<?xml version="1.0" encoding="UTF-8"?>
<!-- Ann's work identity and her number, as one set. -->
<IMSSubscription>
  <PrivateID>ann@ims.test</PrivateID>
  <ServiceProfile>
    <PublicIdentity><Identity>sip:ann.work@ims.test</Identity></PublicIdentity>
    <PublicIdentity><Identity>tel:+15555550109</Identity></PublicIdentity>
  </ServiceProfile>
</IMSSubscription>
