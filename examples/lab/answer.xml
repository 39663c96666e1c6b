<?xml version="1.0"?>
<!-- Accepts one request: a phone for a MESSAGE, an application server for a REGISTER. -->
<scenario name="answer">
  <recv request="MESSAGE|REGISTER" regexp_match="true"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>
</scenario>
