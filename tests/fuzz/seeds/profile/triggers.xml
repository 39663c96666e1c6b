<IMSSubscription><PrivateID>ann@ims.test</PrivateID><ServiceProfile>
<PublicIdentity><Identity>sip:ann@ims.test</Identity></PublicIdentity>
<InitialFilterCriteria><Priority>1</Priority><TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF>
<SPT><Group>0</Group><Method>REGISTER</Method><Extension><RegistrationType>2</RegistrationType></Extension></SPT>
<SPT><Group>1</Group><RequestURI>^\+1555|ims\.test$</RequestURI></SPT>
</TriggerPoint><ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer></InitialFilterCriteria>
<InitialFilterCriteria><Priority>2</Priority><TriggerPoint><ConditionTypeCNF>1</ConditionTypeCNF>
<SPT><Group>0</Group><Group>1</Group><SIPHeader><Header>Supported</Header><Content>^timer$</Content></SIPHeader></SPT>
<SPT><ConditionNegated>1</ConditionNegated><Group>1</Group><SIPHeader><Header>P-.*|From</Header><Content>"ann"</Content></SIPHeader></SPT>
<SPT><Group>0</Group><SIPHeader><Header>Contact</Header></SIPHeader></SPT>
</TriggerPoint><ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer></InitialFilterCriteria>
<InitialFilterCriteria><Priority>3</Priority><TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF>
<SPT><Group>0</Group><SessionDescription><Line>m</Line><Content>(audio|video) [0-9]+</Content></SessionDescription></SPT>
<SPT><Group>0</Group><SessionCase>1</SessionCase></SPT>
</TriggerPoint><ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer></InitialFilterCriteria>
</ServiceProfile></IMSSubscription>
