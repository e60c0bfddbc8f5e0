<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up web shop: its teams, the services they own, and the libraries those are built on.
     HGJoin needs no schema for it: it sees that calls, uses and stores hold ids. -->
<platform>
  <team id="storefront" channel="#storefront">
    <service id="web" tier="1" replicas="12" calls="search cart checkout" uses="templates http-kit"/>
    <service id="search" tier="2" replicas="6" calls="catalog" uses="http-kit" stores="search-index"/>
    <service id="cart" tier="1" replicas="4" calls="catalog" uses="json-core" stores="sessions"/>
  </team>

  <team id="commerce" channel="#commerce">
    <service id="checkout" tier="1" replicas="4" calls="cart orders payments" uses="money"/>
    <service id="orders" tier="1" replicas="3" calls="billing mailer" uses="sql-pool" stores="orders-db"/>
    <service id="catalog" tier="2" replicas="3" uses="sql-pool thumbnails" stores="products-db"/>
  </team>

  <team id="finance" channel="#finance">
    <service id="payments" tier="1" replicas="5" uses="http-kit money" stores="ledger"/>
    <service id="billing" tier="2" replicas="2" calls="orders payments" uses="money pdf-writer"/>
    <service id="reports" tier="3" replicas="1" uses="pdf-writer" stores="ledger"/>
  </team>

  <team id="messaging" channel="#messaging">
    <service id="mailer" tier="3" replicas="2" uses="templates"/>
    <service id="status-page" tier="3" replicas="1"/>
  </team>

  <database id="orders-db" engine="PostgreSQL" gigabytes="420"/>
  <database id="products-db" engine="PostgreSQL" gigabytes="35"/>
  <database id="ledger" engine="PostgreSQL" gigabytes="910"/>
  <database id="sessions" engine="Redis" gigabytes="8"/>
  <database id="search-index" engine="OpenSearch" gigabytes="60"/>

  <library id="http-kit" version="4.2.0" license="Apache-2.0" uses="json-core tls-lite"/>
  <library id="json-core" version="2.9.1" license="Apache-2.0"/>
  <library id="tls-lite" version="1.0.7" license="MIT">
    <advisory severity="high">Accepts expired certificates</advisory>
  </library>
  <library id="sql-pool" version="5.1.0" license="Apache-2.0"/>
  <library id="templates" version="3.0.2" license="BSD-3-Clause" uses="json-core"/>
  <library id="money" version="1.4.0" license="MIT"/>
  <library id="pdf-writer" version="7.2.5" license="AGPL-3.0" uses="image-codec"/>
  <library id="thumbnails" version="0.9.3" license="MIT" uses="image-codec"/>
  <library id="image-codec" version="2.3.1" license="BSD-3-Clause">
    <advisory severity="critical">Overflows a buffer on a malformed header</advisory>
  </library>
  <library id="xml-legacy" version="0.8.0" license="LGPL-2.1"/>
</platform>
