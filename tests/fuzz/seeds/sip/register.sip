REGISTER sip:ims.test SIP/2.0
t: <sip:ann@ims.test>
m: "A, b" <sip:192.0.2.1;expires=1>;expires=0,
 <sip:192.0.2.2>
Expires: 600

