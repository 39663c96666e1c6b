<?xml version="1.0"?>
<scenario name="message">
  <send retrans="500"><![CDATA[
    MESSAGE sip:[service]@ims.test SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:caller@ims.test>;tag=[pid]
    To: <sip:[service]@ims.test>
    Call-ID: [call_id]
    CSeq: 1 MESSAGE
    Content-Length: 0

  ]]></send>
  <recv response="200"/>
</scenario>
