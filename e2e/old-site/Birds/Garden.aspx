<%@ Page Title="In the garden" Language="C#" MasterPageFile="Section.master" %>
<asp:Content ContentPlaceHolderID="Article" runat="server">
    <club:Sightings runat="server" Home="garden" />
</asp:Content>
<asp:Content ContentPlaceHolderID="Tip" runat="server">Put out <b>water</b>, too.</asp:Content>
