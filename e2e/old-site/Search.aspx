<%@ Page Title="Search" Language="VB" MasterPageFile="~/Site.Master" CodeFile="Search.aspx.vb" Inherits="Search" %>
<asp:Content ContentPlaceHolderID="MainContent" runat="server">
    <h1>At home in: <%= Request.QueryString("home") %></h1>
    <asp:Xml ID="Found" runat="server" />
</asp:Content>
