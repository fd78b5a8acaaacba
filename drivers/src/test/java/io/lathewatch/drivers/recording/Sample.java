package io.lathewatch.drivers.recording;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** One signal at 1 kHz, to be written in many ways. */
final class Sample {
  static final int FRAMES = 700;
  static final String NAMES = "Time [s],Fx [N],Fy [N],Fz [N]\n";

  private Sample() {}

  /** Fc, Ff and Fp; that is Fz, Fx and Fy. */
  static double[] forces(int frame) {
    return new double[] {900.5 + frame, 20.25 + frame % 7, -3.75 - frame % 5};
  }

  /** The format takes the time in s, Fx, Fy, Fz and the frame's number. */
  static String rows(String format) {
    return rows(format, FRAMES, frame -> frame / 1000.0);
  }

  static String rows(String format, int frames, IntToDoubleFunction timeS) {
    StringBuilder text = new StringBuilder();
    for (int frame = 0; frame < frames; frame++) {
      double[] f = forces(frame);
      text.append(
          String.format(
              Locale.ROOT, format + "\n", timeS.applyAsDouble(frame), f[1], f[2], f[0], frame));
    }
    return text.toString();
  }

  static String rows() {
    return rows("%.3f,%.2f,%.2f,%.2f");
  }

  static String lvmHead(String columns) {
    return "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n\t\n"
        + lvmSegment(columns);
  }

  static String lvmSegment(String columns) {
    return "Channels\t3\t\t\nSamples\t50\t50\t50\nY_Unit_Label\tN\tN\tN\n"
        + "X_Dimension\tTime\tTime\tTime\nX0\t0.0E+0\t0.0E+0\t0.0E+0\n"
        + "Delta_X\t0.001000\t0.001000\t0.001000\n***End_of_Header***\t\t\t\n"
        + columns
        + "\n";
  }

  static String dynoWareHead() {
    return "DynoWare,Version 3\nSampling rate [Hz]:,1000\nCycle No:,1\nTime,Fx,Fy,Fz\ns,N,N,N\n";
  }
}
