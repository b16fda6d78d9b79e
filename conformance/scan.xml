<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE nmaprun>
<!-- A made-up scan, of addresses that are reserved for documentation. -->
<nmaprun scanner="nmap" args="nmap -A -oX scan.xml 192.0.2.0/30" start="1790000000" startstr="Mon Sep 21 14:13:20 2026" version="7.93" xmloutputversion="1.05">
<scaninfo type="syn" protocol="tcp" numservices="1000" services="1-1000"/>
<verbose level="1"/>
<debugging level="0"/>
<prescript><script id="broadcast-ping" output="&#xa;  IP: 192.0.2.1 &lt;gateway&gt;"/></prescript>
<host starttime="1790000001" endtime="1790000020"><status state="up" reason="echo-reply" reason_ttl="64"/>
<address addr="192.0.2.10" addrtype="ipv4"/>
<address addr="00:00:5E:00:53:01" addrtype="mac" vendor="Example &amp; Co"/>
<hostnames><hostname name="www.example.org" type="user"/><hostname name="café.example.org" type="PTR"/></hostnames>
<ports><extraports state="closed" count="996"><extrareasons reason="resets" count="996"/></extraports>
<port protocol="tcp" portid="22"><state state="open" reason="syn-ack" reason_ttl="64"/><service name="ssh" product="OpenSSH" version="9.2p1" extrainfo="protocol 2.0" method="probed" conf="10"/><script id="ssh-hostkey" output="&#xa;  256 aa:bb (ECDSA)&#xa;  256 cc:dd (ED25519)"/></port>
<port protocol="tcp" portid="25"><state state="filtered" reason="no-response" reason_ttl="0"/><service name="smtp" method="table" conf="3"/></port>
<port protocol="tcp" portid="80"><state state="open" reason="syn-ack" reason_ttl="64" reason_ip="192.0.2.1"/><service name="http" product="nginx" method="probed" conf="10"/><script id="http-title" output="&quot;Home&quot; &amp; away"/></port>
<port protocol="tcp" portid="443"><state state="closed" reason="reset" reason_ttl="64"/><service name="https" method="table" conf="3"/></port>
</ports>
<os><portused state="open" proto="tcp" portid="22"/><portused state="closed" proto="tcp" portid="443"/>
<osmatch name="Linux 5.0 - 5.14" accuracy="98" line="1"/><osfingerprint fingerprint="OS:SCAN(V=7.93%E=4)&#xa;OS:SEQ(SP=105)"/></os>
<uptime seconds="86400" lastboot="Sun Sep 20 14:13:20 2026"/>
<distance value="2"/>
<tcpsequence index="261" difficulty="Good luck!" values="1,2,3"/>
<ipidsequence class="All zeros" values="0,0,0"/>
<hostscript><script id="clock-skew" output="0s"/></hostscript>
<trace port="80" proto="tcp"><hop ttl="1" ipaddr="192.0.2.1" rtt="0.31" host="gateway.example.org"/><hop ttl="2" ipaddr="192.0.2.10" rtt="0.52"/></trace>
</host>
<host><status state="down" reason="no-response" reason_ttl="0"/><address addr="192.0.2.2" addrtype="ipv4"/></host>
<postscript><script id="reverse-index" output="&#xa;  22/tcp: 192.0.2.10"/></postscript>
<runstats><finished time="1790000021" timestr="Mon Sep 21 14:13:41 2026" elapsed="21.00" summary="Nmap done; 2 IP addresses (1 host up) scanned in 21.00 seconds" exit="success"/><hosts up="1" down="1" total="2"/></runstats>
</nmaprun>
