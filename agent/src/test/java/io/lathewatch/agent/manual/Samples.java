package io.lathewatch.agent.manual;

import io.lathewatch.drivers.bridge.BridgeWriter;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up stand-ins for the reader's own files and sensor. */
final class Samples {
  private static final int RATE_HZ = 100;

  private static final String RECORDING = recording();

  private Samples() {}

  /**
   * What a file that this command reads must hold. It goes by the file's place in the command, so a
   * page may give it any name.
   */
  static Optional<String> contentOf(List<String> words, int place) throws IOException {
    return Optional.ofNullable(
        switch (words.get(place - 1)) {
          case "replay" -> RECORDING;
          case "calibrate", "assess" -> words.contains("--orthogonal") ? orthogonalTests() : cuts();
          case "--rake-face" ->
              "z_mm,x_mm,rake_z,rake_x,rake_y\n-2,2,0,1,-0.1\n0,0,0,1,-0.25\n2,2,0,1,-0.1\n";
          case "--calibration", "--from" ->
              Files.readString(Checkout.file("config/calibrations/aisi410.toml"));
          default -> null;
        });
  }

  /** Text serves under any name, since a recording is known by its content. */
  private static String recording() {
    Random noise = new Random(1);
    StringBuilder text = new StringBuilder("time_s,Fx,Fy,Fz\n");
    for (int frame = 0; frame < 150 * RATE_HZ; frame++) {
      float[] forces = frame(frame % (30 * RATE_HZ), 20, noise);
      text.append(frame / (double) RATE_HZ);
      for (float force : forces) {
        text.append(',').append(force);
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Gives each client five seconds of air, and then a steady load, as fast as it reads. */
  static void serveLoad(ServerSocket sensor) {
    List<Channel> axes = Stream.of("Fx", "Fy", "Fz").map(axis -> new Channel(axis, "N")).toList();
    while (!sensor.isClosed()) {
      try (Socket client = sensor.accept()) {
        BridgeWriter bridge = new BridgeWriter(client.getOutputStream());
        bridge.hello(new StreamFormat(axes, RATE_HZ));
        Random noise = new Random(1);
        for (int first = 0; first < 90 * RATE_HZ; first += RATE_HZ) {
          FloatBuffer second = FloatBuffer.allocate(3 * RATE_HZ);
          IntStream.range(first, first + RATE_HZ).forEach(i -> second.put(frame(i, 80, noise)));
          bridge.block(first, second.array(), RATE_HZ);
        }
        client.getInputStream().read();
      } catch (IOException gone) {
        // The client has had enough, or the tests are over.
      }
    }
  }

  /** Fx, Fy and Fz of a load that comes after 5 s, in the axes of the demo's machine file. */
  private static float[] frame(int frame, int loadS, Random noise) {
    double timeS = frame / (double) RATE_HZ;
    double load = Math.max(0, Math.min(1, 5 * Math.min(timeS - 5, 5 + loadS - timeS)));
    double sigmaN = 0.2 + 0.6 * load;
    return new float[] {
      (float) (-80 * load + sigmaN * noise.nextGaussian()),
      (float) (80 * load + sigmaN * noise.nextGaussian()),
      (float) (150 * load + sigmaN * noise.nextGaussian())
    };
  }

  /** Six sharp cuts after Kienzle, and then an edge that wears. */
  private static String cuts() {
    StringBuilder text = new StringBuilder("ap_mm,feed_mm,vb_um,fc_n,ff_n,fp_n\n");
    for (int row = 0; row < 12; row++) {
      double apMm = row < 6 ? 0.5 * (1 + row % 3) : 1;
      double feedMm = row < 3 ? 0.1 : 0.2;
      double vbUm = 50 * Math.max(0, row - 5);
      double fcN = 1700 * apMm * Math.pow(feedMm, 0.75);
      text.append(
          csv(
              apMm,
              feedMm,
              vbUm,
              fcN + 0.1 * vbUm,
              0.4 * fcN + 0.5 * vbUm,
              0.25 * fcN + 0.3 * vbUm));
    }
    return text.toString();
  }

  private static String orthogonalTests() {
    return DoubleStream.of(0.05, 0.1, 0.15, 0.2, 0.25)
        .mapToObj(feedMm -> csv(2, feedMm, 3200 * feedMm + 50, 1100 * feedMm + 80, 1500 * feedMm))
        .collect(Collectors.joining("", "ap_mm,feed_mm,fc_n,ff_n,chip_thickness_um\n", ""));
  }

  private static String csv(double... cells) {
    return DoubleStream.of(cells)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(",", "", "\n"));
  }
}
