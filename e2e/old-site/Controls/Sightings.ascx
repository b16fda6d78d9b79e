<%@ Control Language="C#" CodeFile="Sightings.ascx.cs" Inherits="Sightings" %>
<asp:Panel runat="server" CssClass="sightings">
    <asp:Xml ID="List" runat="server" DocumentSource="~/App_Data/Birds.xml" TransformSource="../Xsl/List.xslt" />
</asp:Panel>
