<?xml version="1.0" encoding="UTF-8"?>
<!-- The tel URI and sip:carol.desk change places. -->
<Subscribers>
  <Subscription id="carol">
    <PrivateIdentity name="carol@ims.test" imsi="001010000000002">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
      <Digest realm="ims.test" password="secret"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:carol@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:carol.desk@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:voicemail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
        <Extension><SharedIFCSetID>7</SharedIFCSetID></Extension>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="work">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:carol.work@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550102</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
    <WAF>waf1.ims.test</WAF>
  </Subscription>
</Subscribers>
