<?xml version="1.0" encoding="UTF-8"?>
<!-- Subscriptions with the optional data that subscribers.xml leaves out. -->
<Subscribers>
  <!-- Everything that an answer can carry. -->
  <Subscription id="erin">
    <PrivateIdentity name="erin@ims.test" imsi="001010000000005" privileged-sender="true">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main" loose-route="true">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:erin@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="plain">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:erin.plain@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Capabilities servers="sip:s7.ims.test sip:s8.ims.test"/>
    <Charging primary-collection="aaa://cdf1.ims.test" secondary-collection="aaa://cdf2.ims.test"
              primary-event="aaa://ocs1.ims.test" secondary-event="aaa://ocs2.ims.test"/>
    <WAF>waf1.ims.test</WAF>
    <WAF>waf2.ims.test</WAF>
    <WWSF>wwsf.ims.test</WWSF>
    <ReferenceLocationInformation><AccessType>ADSL</AccessType></ReferenceLocationInformation>
  </Subscription>

  <!-- Two alias groups in one service profile, and no charging addresses. -->
  <Subscription id="frank">
    <PrivateIdentity name="frank@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:frank@ims.test</Identity><Extension><Extension><AliasIdentityGroupID>a</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
        <PublicIdentity><Identity>sip:frank.fax@ims.test</Identity><Extension><Extension><AliasIdentityGroupID>b</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550106</Identity><Extension><Extension><AliasIdentityGroupID>a</AliasIdentityGroupID></Extension></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <!-- Two service profiles in one set, and a set that is wholly barred. -->
  <Subscription id="grace">
    <PrivateIdentity name="grace@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:grace@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:voice.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
      <ServiceProfile>
        <PublicIdentity><Identity>sip:grace.fax@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:fax.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="barred">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:grace.barred@ims.test</Identity></PublicIdentity>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:grace.barred2@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <VisitedNetwork>ims.test</VisitedNetwork>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <!-- Suspended, and may not roam. -->
  <Subscription id="heidi" may-register="false">
    <PrivateIdentity name="heidi@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:heidi@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <VisitedNetwork>ims.test</VisitedNetwork>
  </Subscription>

  <!-- Identities derived from an IMSI (TS 23.003 13.3, 13.4B). -->
  <Subscription id="handset">
    <PrivateIdentity name="001010000000001@ims.mnc001.mcc001.3gppnetwork.org">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000001@ims.mnc001.mcc001.3gppnetwork.org</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:+15555550101@ims.mnc001.mcc001.3gppnetwork.org</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550101</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <!-- WebRTC identities that a third party manages. -->
  <Subscription id="webrtc" third-party="true">
    <PrivateIdentity name="webrtc@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:web@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:web-!.+!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <VisitedNetwork>ims.test</VisitedNetwork>
  </Subscription>

  <!-- A PSI with an AS name and no services. -->
  <Subscription id="kiosk">
    <PrivateIdentity name="kiosk@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:kiosk@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:kiosk@ims.test" application-server="sip:kiosk.ims.test"/>
  </Subscription>
</Subscribers>
