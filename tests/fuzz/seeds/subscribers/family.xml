<Subscribers>
<SharedIFCSet id="7"><InitialFilterCriteria><Priority>7</Priority><TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><SIPHeader><Header>From</Header><Content>a+n</Content></SIPHeader></SPT></TriggerPoint><ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer></InitialFilterCriteria></SharedIFCSet>
<Subscription id="family">
<PrivateIdentity name="ann@ims.test"><AKA k="000102030405060708090a0b0c0d0e0f" opc="101112131415161718191a1b1c1d1e1f"/></PrivateIdentity>
<PrivateIdentity name="ben@ims.test" sets="home"><Digest realm="ims.test" password="x"/></PrivateIdentity>
<ImplicitSet id="home"><ServiceProfile><PublicIdentity><Identity>sip:home@ims.test</Identity></PublicIdentity><Extension><SharedIFCSetID>7</SharedIFCSetID></Extension></ServiceProfile></ImplicitSet>
<ImplicitSet id="ann"><ServiceProfile><PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity><PublicIdentity><Identity>tel:+15555550101</Identity></PublicIdentity></ServiceProfile></ImplicitSet>
<ImplicitSet id="rooms" unregistered-services="true"><ServiceProfile><PublicIdentity><Identity>sip:room-!.+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity></ServiceProfile></ImplicitSet>
<Charging primary-collection="aaa://cdf.ims.test"/>
</Subscription>
</Subscribers>
