package io.lathewatch.agent.cli;

import picocli.CommandLine.Command;

@Command(name = "record")
final class RecordCommand {}
