<?xml version="1.0" encoding="UTF-8"?>
<!-- A new subscription claims an identity of carol. -->
<Subscribers>
  <Subscription id="dave">
    <PrivateIdentity name="dave@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:dave@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+1-555-555-0102</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
