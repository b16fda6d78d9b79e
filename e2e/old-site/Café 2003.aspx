<%@ Page language=c# %>
<HTML>
<HEAD><TITLE>Café</TITLE></HEAD>
<BODY bgColor=#ffffe0>
<FORM id=Form1 method=post runat=server>
<CENTER><FONT color=green>Crème brûlée for 5 €</FONT></CENTER>
<TABLE border=1 cellPadding=4>
<TR><TD vAlign=top colspan=2 style="color: navy !important">Seen from the terrace
<TR><TD><asp:xml id=Xml1 runat=server DocumentSource=App_Data/Birds.xml TransformSource=Xsl/List.xslt/>
<TD><SELECT name=size><OPTION>Small<OPTION selected>Large</SELECT><TEXTAREA rows=2>No sugar</TEXTAREA>
</TABLE>
<PRE>
  Open   9-5
</PRE>
</FORM>
</BODY>
</HTML>
