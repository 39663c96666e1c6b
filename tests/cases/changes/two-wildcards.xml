<?xml version="1.0" encoding="UTF-8"?>
<!-- A new subscription has two wildcarded PSIs. -->
<Subscribers>
  <Subscription id="games">
    <PrivateIdentity name="games@ims.test"/>
    <ImplicitSet id="chess">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:chess-!.+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:games.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="go">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:go-!.+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:games.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
