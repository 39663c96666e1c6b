<?xml version="1.0" encoding="UTF-8"?>
<!-- The PBX of wildcards.xml gets another application server. -->
<Subscribers>
  <!-- A PBX with two ranges of extensions, and one extension that has a set of its own. -->
  <Subscription id="pbx">
    <PrivateIdentity name="pbx@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="trunk">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:pbx@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:ext-![0-9]+!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
        <PublicIdentity><Identity>tel:+1555777![0-9]{4}!</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:pbx2.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="boss">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:ext-100@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
