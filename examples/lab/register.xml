<?xml version="1.0"?>
<!-- Fields: user, algorithm, expiry in seconds, credentials. See alice.csv and bob.csv. -->
<scenario name="register">
  <send retrans="500"><![CDATA[
    REGISTER sip:ims.test SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:[field0]@ims.test>;tag=[pid]
    To: <sip:[field0]@ims.test>
    Call-ID: [call_id]
    CSeq: 1 REGISTER
    Contact: <sip:[field0]@[local_ip]:[local_port]>
    Expires: [field2]
    Authorization: Digest username="[field0]@ims.test", realm="ims.test", uri="sip:ims.test", nonce="", response="", algorithm=[field1]
    Content-Length: 0

  ]]></send>
  <recv response="401" auth="true"/>
  <!-- Kamailio may challenge again if the answer comes at once. -->
  <pause milliseconds="100"/>
  <send retrans="500"><![CDATA[
    REGISTER sip:ims.test SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:[field0]@ims.test>;tag=[pid]
    To: <sip:[field0]@ims.test>
    Call-ID: [call_id]
    CSeq: 2 REGISTER
    Contact: <sip:[field0]@[local_ip]:[local_port]>
    Expires: [field2]
    [field3]
    Content-Length: 0

  ]]></send>
  <recv response="200"/>
</scenario>
