<?xml version="1.0" encoding="UTF-8"?>
<!-- Invalid: the bracket in the wildcard is never closed. -->
<Subscribers>
  <Subscription id="games">
    <PrivateIdentity name="games@ims.test"/>
    <ImplicitSet id="chess">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:chess-![0-9+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
