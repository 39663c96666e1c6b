MESSAGE tel:+15555550101;x SIP/2.0
c: multipart/mixed; boundary="a"

--a
Content-Type: multipart/alternative;boundary=b

--b
Content-Type: application/sdp

m=video 4 RTP/AVP 96
--b--
--a

hello
--a--
