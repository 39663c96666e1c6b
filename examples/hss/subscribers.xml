<?xml version="1.0" encoding="UTF-8"?>
<!-- Subscribers for a lab; the format is in cx-subscribers(5). Everybody knows these keys. -->
<Subscribers>
  <!-- A softphone with a password. Registering either identity registers both. -->
  <Subscription id="alice">
    <PrivateIdentity name="alice@ims.test">
      <Digest realm="ims.test" password="secret"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:alice@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550101</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <!-- A USIM. SIPp takes keys as text: K is "0123456789abcdef", OP "fedcba9876543210", AMF "AB". -->
  <Subscription id="bob">
    <PrivateIdentity name="bob@ims.test">
      <AKA k="30313233343536373839616263646566" op="66656463626139383736353433323130" amf="4142"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:bob@ims.test</Identity></PublicIdentity>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <!-- An application server hears of her registrations, and has her calls while she is away. -->
  <Subscription id="carol">
    <PrivateIdentity name="carol@ims.test">
      <Digest realm="ims.test" password="secret"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:carol@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><ConditionNegated>0</ConditionNegated><Group>0</Group><Method>REGISTER</Method></SPT>
          </TriggerPoint>
          <ApplicationServer>
            <ServerName>sip:127.0.0.1:5072</ServerName>
            <DefaultHandling>0</DefaultHandling>
            <ServiceInfo>voicemail-box-7</ServiceInfo>
          </ApplicationServer>
        </InitialFilterCriteria>
        <InitialFilterCriteria>
          <Priority>1</Priority>
          <TriggerPoint>
            <ConditionTypeCNF>0</ConditionTypeCNF>
            <SPT><ConditionNegated>0</ConditionNegated><Group>0</Group><Method>INVITE</Method></SPT>
          </TriggerPoint>
          <ApplicationServer>
            <ServerName>sip:127.0.0.1:5072</ServerName>
            <DefaultHandling>0</DefaultHandling>
          </ApplicationServer>
          <ProfilePartIndicator>1</ProfilePartIndicator>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
