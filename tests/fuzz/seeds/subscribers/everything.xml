<?xml version="1.0" encoding="UTF-8"?>
<!-- Every element and attribute of cx-subscribers(5). The keys are test data. -->
<Subscribers>
  <SharedIFCSet id="7">
    <InitialFilterCriteria>
      <Priority>20</Priority>
      <ApplicationServer><ServerName>sip:mmtel.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
  </SharedIFCSet>
  <Subscription id="Café &amp; Co" may-register="false" third-party="true">
    <PrivateIdentity name="Zoe@IMS.test" sets="main" imsi="001010000000009" privileged-sender="true">
      <Digest realm="ims.test" password=" p&lt;&amp;&quot;é&#9;w "/>
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" op="cdc202d5123e20f62b6d676ac72cb318" amf="8001" sqn="0000000000ff"/>
      <NASS><LineIdentifier>line 1</LineIdentifier><LineIdentifier>line 2</LineIdentifier></NASS>
      <GIBA ip="192.0.2.1"/>
    </PrivateIdentity>
    <PrivateIdentity name="pbx@ims.test">
      <AKA algorithm="tuak" k="abababababababababababababababababababababababababababababababab" topc="5555555555555555555555555555555555555555555555555555555555555555" res-bits="128" iterations="2"/>
      <Digest realm="ims.test" ha1="00112233445566778899aabbccddeeff" ha1-sha256="00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"/>
      <GIBA prefix="2001:db8::/60" interface-id="0011223344556677"/>
    </PrivateIdentity>
    <ImplicitSet id="main" loose-route="true" unregistered-services="false">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000009@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+1-555-555-0109</Identity><Extension><Extension><DisplayName>Zoë</DisplayName></Extension></Extension></PublicIdentity>
        <CoreNetworkServicesAuthorization><SubscribedMediaProfileId>3</SubscribedMediaProfileId></CoreNetworkServicesAuthorization>
        <InitialFilterCriteria>
          <Priority>30</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:voicemail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
        <Extension><SharedIFCSetID>7</SharedIFCSetID></Extension>
      </ServiceProfile>
      <ServiceProfile>
        <PublicIdentity><Identity>sip:ext!\d{3}!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="rooms" unregistered-services="true">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:lobby@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <PublicIdentity><Identity>sip:room-!.+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:lobby@IMS.test" active="false"/>
    <PSI identity="sip:room-!.+!@ims.test" application-server="sip:chat.ims.test;lr"/>
    <Capabilities mandatory="0 4294967295" optional="2" servers="sip:a.ims.test sip:b.ims.test:6060"/>
    <VisitedNetwork>ims.test</VisitedNetwork>
    <VisitedNetwork>Partner Network</VisitedNetwork>
    <WAF>waf.ims.test</WAF>
    <WWSF>wwsf.ims.test</WWSF>
    <Charging primary-collection="aaa://c1.test" secondary-collection="aaa://c2.test" primary-event="aaa://e1.test" secondary-event="aaa://e2.test"/>
    <ReferenceLocationInformation><AccessType>ADSL</AccessType><AccessInfo>dsl-location</AccessInfo><AccessValue>port 7</AccessValue></ReferenceLocationInformation>
  </Subscription>
</Subscribers>
