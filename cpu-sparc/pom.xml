<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.escapade</groupId>
    <artifactId>escapade</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cpu-sparc</artifactId>
  <description>The SPARC V8 LEON3, the Linux sparc ABI, and the leon3 board</description>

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
  </dependencies>
</project>
