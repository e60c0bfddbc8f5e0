<?xml version="1.0" encoding="UTF-8"?>
<!-- The bill of materials of a made-up application, with made-up libraries. -->
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" version="1">
  <metadata>
    <component type="application" bom-ref="storefront">
      <name>storefront</name>
      <version>8.0.0</version>
    </component>
  </metadata>
  <components>
    <component type="library" bom-ref="web-kit">
      <name>web-kit</name>
      <version>4.2.0</version>
      <licenses><license><id>Apache-2.0</id></license></licenses>
    </component>
    <component type="library" bom-ref="http-core">
      <name>http-core</name>
      <version>2.9.1</version>
      <licenses><license><id>Apache-2.0</id></license></licenses>
    </component>
    <component type="library" bom-ref="template-engine">
      <name>template-engine</name>
      <version>1.7.3</version>
      <licenses><license><id>MIT</id></license></licenses>
    </component>
    <component type="library" bom-ref="expression-eval">
      <name>expression-eval</name>
      <version>0.9.4</version>
      <licenses><license><id>MIT</id></license></licenses>
    </component>
    <component type="library" bom-ref="json-bind">
      <name>json-bind</name>
      <version>3.1.0</version>
      <licenses><license><id>Apache-2.0</id></license></licenses>
    </component>
    <component type="library" bom-ref="invoice-pdf">
      <name>invoice-pdf</name>
      <version>5.0.2</version>
      <licenses><license><id>MIT</id></license></licenses>
    </component>
    <component type="library" bom-ref="font-shaper">
      <name>font-shaper</name>
      <version>1.1.0</version>
      <licenses><license><id>GPL-3.0-only</id></license></licenses>
    </component>
    <component type="library" bom-ref="sql-pool">
      <name>sql-pool</name>
      <version>2.4.4</version>
      <licenses><license><id>BSD-3-Clause</id></license></licenses>
    </component>
    <component type="library" bom-ref="log-facade">
      <name>log-facade</name>
      <version>1.3.0</version>
      <licenses><license><id>MIT</id></license></licenses>
    </component>
    <component type="library" bom-ref="legacy-mailer">
      <name>legacy-mailer</name>
      <version>0.3.1</version>
      <licenses><license><id>MIT</id></license></licenses>
    </component>
  </components>
  <dependencies>
    <dependency ref="storefront">
      <dependency ref="web-kit"/>
      <dependency ref="invoice-pdf"/>
      <dependency ref="sql-pool"/>
    </dependency>
    <dependency ref="web-kit">
      <dependency ref="http-core"/>
      <dependency ref="template-engine"/>
      <dependency ref="json-bind"/>
    </dependency>
    <dependency ref="http-core">
      <dependency ref="log-facade"/>
    </dependency>
    <dependency ref="template-engine">
      <dependency ref="expression-eval"/>
    </dependency>
    <dependency ref="expression-eval">
      <dependency ref="log-facade"/>
    </dependency>
    <dependency ref="json-bind"/>
    <dependency ref="invoice-pdf">
      <dependency ref="font-shaper"/>
      <dependency ref="expression-eval"/>
    </dependency>
    <dependency ref="font-shaper"/>
    <dependency ref="sql-pool">
      <dependency ref="log-facade"/>
    </dependency>
    <dependency ref="log-facade"/>
    <dependency ref="legacy-mailer">
      <dependency ref="log-facade"/>
    </dependency>
  </dependencies>
</bom>
