INVITE sip:+15550100456@ims.mnc001.mcc001.3gppnetwork.org;user=phone SIP/2.0
Via: SIP/2.0/UDP pcscf.ims.mnc001.mcc001.3gppnetwork.org;branch=z9hG4bK5c1e.1
Via: SIP/2.0/TCP [2001:db8::17]:6100;branch=z9hG4bK77ef4c23;rport
Max-Forwards: 69
Route: <sip:orig@scscf.ims.mnc001.mcc001.3gppnetwork.org:6060;lr>
Record-Route: <sip:pcscf.ims.mnc001.mcc001.3gppnetwork.org;lr>
From: <sip:+15550100123@ims.mnc001.mcc001.3gppnetwork.org>;tag=8f2a
To: <sip:+15550100456@ims.mnc001.mcc001.3gppnetwork.org;user=phone>
Call-ID: 4d1c9a7e52@2001:db8::17
CSeq: 1 INVITE
Contact: <sip:+15550100123@[2001:db8::17]:6100>;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel";audio
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel"
P-Asserted-Identity: <sip:+15550100123@ims.mnc001.mcc001.3gppnetwork.org>, <tel:+15550100123>
P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mmtel
P-Access-Network-Info: 3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=0010100010019B01
P-Charging-Vector: icid-value=5c1e77ef4c23
P-Early-Media: supported
Allow: INVITE, ACK, CANCEL, BYE, UPDATE, PRACK, MESSAGE, REFER, NOTIFY, INFO
Supported: 100rel, precondition, timer
Session-Expires: 1800
Content-Type: application/sdp
Content-Length: 374

v=0
o=- 1 1 IN IP6 2001:db8::17
s=-
c=IN IP6 2001:db8::17
t=0 0
m=audio 49152 RTP/AVP 116 97 111
b=AS:41
a=rtpmap:116 AMR-WB/16000/1
a=fmtp:116 mode-change-capability=2;max-red=0
a=rtpmap:97 AMR/8000/1
a=rtpmap:111 telephone-event/16000
a=curr:qos local none
a=curr:qos remote none
a=des:qos mandatory local sendrecv
a=des:qos optional remote sendrecv
a=ptime:20
a=sendrecv
