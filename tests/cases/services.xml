<?xml version="1.0" encoding="UTF-8"?>
<!-- One implicit set for each way to have, or to lack, services for the unregistered state. -->
<Subscribers>
  <SharedIFCSet id="1">
    <InitialFilterCriteria>
      <Priority>0</Priority>
      <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
  </SharedIFCSet>

  <Subscription id="services">
    <PrivateIdentity name="services@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf"/>
    </PrivateIdentity>
    <ImplicitSet id="common">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:common@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="unregistered-part">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:unregistered-part@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
          <ProfilePartIndicator>1</ProfilePartIndicator>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="registered-part">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:registered-part@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
          <ProfilePartIndicator>0</ProfilePartIndicator>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="shared">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:shared@ims.test</Identity></PublicIdentity>
        <Extension><SharedIFCSetID>1</SharedIFCSetID></Extension>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="register">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:register@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><Group>0</Group><Method>REGISTER</Method></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="not-register">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:not-register@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><ConditionNegated>1</ConditionNegated><Group>0</Group><Method>REGISTER</Method></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="originating">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:originating@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><Group>0</Group><Method>INVITE</Method></SPT>
            <SPT><Group>0</Group><SessionCase>0</SessionCase></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="either">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:either@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>1</ConditionTypeCNF>
            <SPT><Group>0</Group><SessionCase>0</SessionCase></SPT>
            <SPT><Group>0</Group><SessionCase>2</SessionCase></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="not-terminating">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:not-terminating@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><ConditionNegated>1</ConditionNegated><Group>0</Group><SessionCase>2</SessionCase></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="header">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:header@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><ConditionNegated>1</ConditionNegated><Group>0</Group><SIPHeader><Header>Subject</Header></SIPHeader></SPT>
          </TriggerPoint>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="forced-on" unregistered-services="true">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:forced-on@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="forced-off" unregistered-services="false">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:forced-off@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <ImplicitSet id="two-profiles">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:plain@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
      <ServiceProfile>
        <PublicIdentity><Identity>sip:served@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
  </Subscription>
</Subscribers>
