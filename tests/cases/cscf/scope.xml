<?xml version="1.0" encoding="UTF-8"?>
<!-- Subscribers for scope.cx: sets that an RTR could be mistaken about. -->
<Subscribers>
  <Subscription id="office">
    <PrivateIdentity name="pbx@ims.test"/>
    <ImplicitSet id="trunk">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:pbx@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>sip:ext-!.*!@ims.test</Identity><Extension><IdentityType>4</IdentityType></Extension></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="boss">
      <ServiceProfile><PublicIdentity><Identity>sip:ext-100@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
  <Subscription id="pair">
    <PrivateIdentity name="phone@ims.test" sets="both"/>
    <PrivateIdentity name="tablet@ims.test" sets="both tablet"/>
    <ImplicitSet id="both">
      <ServiceProfile><PublicIdentity><Identity>sip:both@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="tablet">
      <ServiceProfile><PublicIdentity><Identity>sip:tablet@ims.test</Identity></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
  <Subscription id="games">
    <PrivateIdentity name="games@ims.test"/>
    <ImplicitSet id="lobby">
      <ServiceProfile><PublicIdentity><Identity>sip:lobby@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="tables">
      <ServiceProfile><PublicIdentity><Identity>sip:table-!.*!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity></ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
