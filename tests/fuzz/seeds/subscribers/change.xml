<Subscribers><Subscription id="family">
<PrivateIdentity name="ann@ims.test"><Digest realm="ims.test" password="y"/></PrivateIdentity>
<ImplicitSet id="ann"><ServiceProfile><PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity></ServiceProfile></ImplicitSet>
</Subscription></Subscribers>
