<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:app="urn:app" xmlns:ms="urn:schemas-microsoft-com:xslt" xmlns:exsl="http://exslt.org/common" xmlns:func="http://exslt.org/functions" xmlns:dyn="http://exslt.org/dynamic" xmlns:str="http://exslt.org/strings" xmlns:set="http://exslt.org/sets" xmlns:math="http://exslt.org/math" xmlns:date="http://exslt.org/dates-and-times" xmlns:re="http://exslt.org/regular-expressions" extension-element-prefixes="exsl func">
  <xsl:output indent="yes" cdata-section-elements="c"/>
  <func:function name="app:f"><xsl:param name="x" select="1"/><xsl:if test="$x"><func:result select="app:later($x)"/></xsl:if></func:function>
  <xsl:template match="/">
    <xsl:variable name="v"><c k="1">t</c><xsl:copy-of select="r/*[1]"/></xsl:variable>
    <xsl:variable name="s"><xsl:value-of select="app:f(2)"/></xsl:variable>
    <out>
      <xsl:copy-of select="set:difference(exsl:node-set($v)//* | ms:node-set($s) | //a, set:distinct(//@k))"/>
      <xsl:copy-of select="dyn:evaluate(concat('//b[', $s, ']'))"/>
      <xsl:copy-of select="str:tokenize(str:align('a b', str:padding(9, '-'), 'right'), ' ') | re:match('a1', '(a)(\d)', 'g')"/>
      <xsl:value-of select="concat(str:replace('abc', //@k, //@v), str:encode-uri('é', true()), str:decode-uri('%C3%A9'), re:replace('ab', 'a|b', 'g', 'c'))"/>
      <xsl:value-of select="concat(math:max(//@k), math:power(2, 3), math:constant('PI', 4), count(math:lowest(//@v)))"/>
      <xsl:value-of select="concat(date:add('2020-01-31', 'P1M'), date:difference('2020', '2021-03-01'), date:duration(3600), date:format-date('2020-01-31T10:00:00Z', 'EEE d MMM'), date:week-in-year('2020-01-31'))"/>
      <xsl:value-of select="concat(ms:format-date('2020-01-31', 'dd MMMM yyyy', 'de-DE'), ms:format-time('10:00:00', 'h tt'), ms:utc('2020-01-31T10:00:00+01:00'), ms:string-compare('a', 'B', 'en', 'i'))"/>
      <exsl:document href="a.txt" method="{'text'}" encoding="koi8-r"><xsl:value-of select="exsl:object-type($v)"/></exsl:document>
      <xsl:later><xsl:fallback><xsl:value-of select="function-available('app:f')"/></xsl:fallback></xsl:later>
    </out>
  </xsl:template>
</xsl:stylesheet>
