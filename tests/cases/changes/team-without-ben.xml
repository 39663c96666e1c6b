<?xml version="1.0" encoding="UTF-8"?>
<!-- ben is gone. -->
<Subscribers>
  <Subscription id="team">
    <PrivateIdentity name="ann@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="team">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:team@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
