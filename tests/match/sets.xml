<?xml version="1.0" encoding="UTF-8"?>
<Subscribers>
  <SharedIFCSet id="7">
    <InitialFilterCriteria>
      <Priority>3</Priority>
      <ApplicationServer><ServerName>sip:recorder.ims.test</ServerName></ApplicationServer>
    </InitialFilterCriteria>
  </SharedIFCSet>
</Subscribers>
