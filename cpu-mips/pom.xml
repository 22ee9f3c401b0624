<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.escapade</groupId>
    <artifactId>escapade</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cpu-mips</artifactId>
  <description>The R3000 and MIPS32r2 processors, and the Linux o32 ABI</description>

  <dependencies>
    <dependency>
      <groupId>dev.escapade</groupId>
      <artifactId>emulator-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.escapade</groupId>
      <artifactId>emulator-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
