<?xml version="1.0" encoding="UTF-8"?>
<!-- The subscriber of demo-subscribers.xml, with SMS over IMS added. -->
<Subscribers>
  <Subscription id="alice">
    <PrivateIdentity name="001010000000001@ims.test">
      <AKA k="465b5ce8b199b49faa5f0a2ee238a6bc" opc="cd63cb71954a9f4e48a5994e37a02baf" amf="8000"/>
    </PrivateIdentity>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:alice@ims.test</Identity></PublicIdentity>
        <PublicIdentity><Identity>tel:+15555550101</Identity></PublicIdentity>
        <PublicIdentity><BarringIndication>1</BarringIndication><Identity>sip:001010000000001@ims.test</Identity></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>10</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>INVITE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:mmtel.ims.test</ServerName><DefaultHandling>0</DefaultHandling></ApplicationServer>
          <ProfilePartIndicator>0</ProfilePartIndicator>
        </InitialFilterCriteria>
        <InitialFilterCriteria>
          <Priority>20</Priority>
          <TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>MESSAGE</Method></SPT></TriggerPoint>
          <ApplicationServer><ServerName>sip:ipsmgw.ims.test</ServerName><DefaultHandling>0</DefaultHandling></ApplicationServer>
          <ProfilePartIndicator>0</ProfilePartIndicator>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Capabilities mandatory="1"/>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
