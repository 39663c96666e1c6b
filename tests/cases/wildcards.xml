<?xml version="1.0" encoding="UTF-8"?>
<!-- Wildcarded public user identities and overlapping wildcarded PSIs. -->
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
          <ApplicationServer><ServerName>sip:pbx.ims.test</ServerName></ApplicationServer>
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

  <Subscription id="conf">
    <PrivateIdentity name="conf@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:conf-!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:conf.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:conf-!.*!@ims.test" application-server="sip:conf.ims.test"/>
  </Subscription>

  <Subscription id="vip">
    <PrivateIdentity name="vip@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:conf-vip-!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:vip.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:conf-vip-!.*!@ims.test" application-server="sip:vip.ims.test"/>
  </Subscription>

  <Subscription id="lobby">
    <PrivateIdentity name="lobby@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:conf-lobby@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:lobby.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:conf-lobby@ims.test" application-server="sip:lobby.ims.test"/>
  </Subscription>

  <Subscription id="head">
    <PrivateIdentity name="head@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:q!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:head.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:q!.*!@ims.test" application-server="sip:head.ims.test"/>
  </Subscription>

  <Subscription id="tail">
    <PrivateIdentity name="tail@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:!.*!q@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:tail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:!.*!q@ims.test" application-server="sip:tail.ims.test"/>
  </Subscription>

  <Subscription id="poll">
    <PrivateIdentity name="poll@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:poll-!yes|no!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:poll.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="closed">
    <PrivateIdentity name="closed@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:closed-!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:closed.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <PSI identity="sip:closed-!.*!@ims.test" active="false"/>
  </Subscription>

  <Subscription id="hotel">
    <PrivateIdentity name="hotel@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:hotel@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:guest-![0-9]+!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>

  <Subscription id="fair">
    <PrivateIdentity name="stands@ims.test" sets="stands"/>
    <PrivateIdentity name="gate@ims.test" sets="gate"/>
    <ImplicitSet id="stands">
      <ServiceProfile><PublicIdentity><Identity>sip:stand-![0-9]+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="gate">
      <ServiceProfile><PublicIdentity><Identity>sip:gate@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
