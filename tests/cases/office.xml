<?xml version="1.0" encoding="UTF-8"?>
<!-- The subscriptions that the files in changes/ alter. -->
<Subscribers>
  <SharedIFCSet id="7">
    <InitialFilterCriteria>
      <Priority>20</Priority>
      <ApplicationServer><ServerName>sip:mmtel.ims.test</ServerName></ApplicationServer>
      <ProfilePartIndicator>0</ProfilePartIndicator>
    </InitialFilterCriteria>
  </SharedIFCSet>

  <Subscription id="carol">
    <PrivateIdentity name="carol@ims.test" imsi="001010000000002">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
      <Digest realm="ims.test" password="secret"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:carol@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550102</Identity></PublicIdentity>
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
        <PublicIdentity><Identity>sip:carol.desk@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
    <WAF>waf1.ims.test</WAF>
  </Subscription>

  <Subscription id="team">
    <PrivateIdentity name="ann@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <PrivateIdentity name="ben@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="team">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:team@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <Subscription id="helpdesk">
    <PrivateIdentity name="helpdesk@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:helpdesk@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:helpdesk.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <Subscription id="rooms">
    <PrivateIdentity name="rooms@ims.test"/>
    <ImplicitSet id="rooms">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:room-![0-9]+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:chat.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
