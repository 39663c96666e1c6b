<?xml version="1.0" encoding="UTF-8"?>
<!-- Both PSIs get another application server. -->
<Subscribers>
  <Subscription id="helpdesk">
    <PrivateIdentity name="helpdesk@ims.test"/>
    <ImplicitSet id="main">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:helpdesk@ims.test</Identity><Extension><IdentityType>1</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:helpdesk2.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>

  <Subscription id="rooms">
    <PrivateIdentity name="rooms@ims.test"/>
    <ImplicitSet id="rooms">
      <ServiceProfile>
        <PublicIdentity><Identity>sip:room-![0-9]+!@ims.test</Identity><Extension><IdentityType>2</IdentityType></Extension></PublicIdentity>
        <InitialFilterCriteria>
          <Priority>0</Priority>
          <ApplicationServer><ServerName>sip:chat2.ims.test</ServerName></ApplicationServer>
        </InitialFilterCriteria>
      </ServiceProfile>
    </ImplicitSet>
    <Charging primary-collection="aaa://cdf.ims.test"/>
  </Subscription>
</Subscribers>
