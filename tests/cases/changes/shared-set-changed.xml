<?xml version="1.0" encoding="UTF-8"?>
<!-- The shared iFC set gets another application server. -->
<Subscribers>
  <SharedIFCSet id="7">
    <InitialFilterCriteria>
      <Priority>20</Priority>
      <ApplicationServer><ServerName>sip:mmtel2.ims.test</ServerName></ApplicationServer>
      <ProfilePartIndicator>0</ProfilePartIndicator>
    </InitialFilterCriteria>
  </SharedIFCSet>
</Subscribers>
