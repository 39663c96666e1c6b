<IMSSubscription><ServiceProfile><PublicIdentity><Identity> tel:+1 </Identity><IdentityType>1</IdentityType></PublicIdentity><SharedIFCSetID>1</SharedIFCSetID></ServiceProfile></IMSSubscription>
