<?xml version="1.0" encoding="UTF-8"?>
<!-- One subscriber for each way to authenticate. The AKA keys are those of TS 35.208 test set 1 and TS 35.232 test sets 1, 2 and 4. -->
<Subscribers>
  <Subscription id="op">
    <PrivateIdentity name="op@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" op="cdc202d5123e20f62b6d676ac72cb318" amf="b9b9" sqn="000000001000"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:op@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <!-- The HSS's counter is ahead of the USIM's. -->
  <Subscription id="ahead">
    <PrivateIdentity name="ahead@ims.test">
      <AKA k="90dca4eda45b53cf0f12d7c9c3bc6a89" opc="cb9cccc4b9258e6dca4760379fb82581" sqn="000000001000"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:ahead@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="tuak1">
    <PrivateIdentity name="tuak1@ims.test">
      <AKA algorithm="tuak" res-bits="32" k="abababababababababababababababab"
           op="5555555555555555555555555555555555555555555555555555555555555555"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:tuak1@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="tuak2">
    <PrivateIdentity name="tuak2@ims.test">
      <AKA algorithm="tuak" k="fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0efeeedecebeae9e8e7e6e5e4e3e2e1e0"
           opc="305425427e18c503c8a4b294ea72c95d0c36c6c6b29d0c65de5974d5977f8524"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:tuak2@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="tuak4">
    <PrivateIdentity name="tuak4@ims.test">
      <AKA algorithm="tuak" res-bits="128" k="b8da837a50652d6ac7c97da14f6acc61"
           opc="2bc16eb657a68e1f446f08f57c0efb1d493527a2e652ce281eb6ca0e4487760a"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:tuak4@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="hashed">
    <PrivateIdentity name="hashed@ims.test">
      <Digest realm="ims.test" ha1="00112233445566778899aabbccddeeff"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:hashed@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="hashed2">
    <PrivateIdentity name="hashed2@ims.test">
      <Digest realm="ims.test" ha1="00112233445566778899aabbccddeeff"
              ha1-sha256="0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:hashed2@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <!-- SIP Digest by default, AKA on request. -->
  <Subscription id="both">
    <PrivateIdentity name="both@ims.test">
      <Digest realm="ims.test" password="secret"/>
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:both@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="nass">
    <PrivateIdentity name="nass@ims.test">
      <NASS><LineIdentifier>line-1</LineIdentifier><LineIdentifier>line-2</LineIdentifier></NASS>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:nass@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="giba4">
    <PrivateIdentity name="giba4@ims.test">
      <GIBA ip="192.0.2.1"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:giba4@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="giba6">
    <PrivateIdentity name="giba6@ims.test">
      <GIBA prefix="2001:db8::/64"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:giba6@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="giba6id">
    <PrivateIdentity name="giba6id@ims.test">
      <GIBA prefix="2001:db8::/64" interface-id="0011223344556677"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:giba6id@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="keyless">
    <PrivateIdentity name="keyless@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:keyless@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
