<?xml version="1.0" encoding="UTF-8"?>
<!-- Invalid: the parenthesis in the trigger is never closed. -->
<Subscribers>
  <Subscription id="dave">
    <PrivateIdentity name="dave@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:dave@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><Group>0</Group><RequestURI>(voicemail</RequestURI></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:voicemail.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
