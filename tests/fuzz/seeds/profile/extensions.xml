<?xml version="1.0" encoding="UTF-8"?>
<IMSSubscription xmlns:v="urn:vendor"><PrivateID>ann@ims.test</PrivateID><ServiceProfile>
<PublicIdentity><BarringIndication>true</BarringIndication><Identity>sip:room-!.+!@ims.test</Identity>
<Extension><IdentityType>2</IdentityType><WildcardedPSI>sip:room-!.+!@ims.test</WildcardedPSI>
<Extension><DisplayName><![CDATA[Zoë <&>]]></DisplayName><AliasIdentityGroupID>1</AliasIdentityGroupID>
<Extension><ServiceLevelTraceInfo>t&#9;</ServiceLevelTraceInfo><ServicePriorityLevel>2</ServicePriorityLevel>
<Extension><ExtendedPriority><PriorityNamespace>ets</PriorityNamespace><PriorityLevel>1</PriorityLevel></ExtendedPriority>
<Extension><MaxNumOfAllowedSimultRegs>3</MaxNumOfAllowedSimultRegs></Extension></Extension></Extension></Extension></Extension></PublicIdentity>
<CoreNetworkServicesAuthorization><SubscribedMediaProfileId>3</SubscribedMediaProfileId>
<Extension><ListOfServiceIds><ServiceId>urn:a</ServiceId></ListOfServiceIds></Extension></CoreNetworkServicesAuthorization>
<InitialFilterCriteria><Priority>0</Priority><ApplicationServer><ServerName>sip:as.ims.test</ServerName><DefaultHandling>1</DefaultHandling>
<ServiceInfo>i</ServiceInfo><Extension><IncludeRegisterRequest/><IncludeRegisterResponse/></Extension></ApplicationServer>
<ProfilePartIndicator>1</ProfilePartIndicator></InitialFilterCriteria>
<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension><v:x>1</v:x></ServiceProfile>
<Extension><IMSI>001010000000001</IMSI><Extension><ReferenceLocationInformation><AccessType>ADSL</AccessType></ReferenceLocationInformation></Extension></Extension>
</IMSSubscription>
