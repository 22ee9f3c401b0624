<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.escapade</groupId>
    <artifactId>escapade</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fpu-plugins</artifactId>
  <description>Every FPU and coprocessor</description>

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
      <groupId>ch.obermuhlner</groupId>
      <artifactId>big-math</artifactId>
      <version>2.3.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
