package io.lathewatch.mechanics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InsertCodeTest {
  /** The pairs are those of makers' catalogues. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CCMT 32.51 | CCMT 09T304",
        "ccmt32.51-F1 | CCMT 09T304",
        "CCMT 3(2.5)1-PM 4325 | CCMT 09T304",
        "CCMT3251LF | CCMT 09T304",
        "CCMT-32,52 | CCMT 09T308",
        "CCMT 3251-23 | CCMT 09T304",
        "CCGT 32.50.5 | CCGT 09T302",
        "CCGT 32505 | CCGT 09T302",
        "CCGT 21.5.5 | CCGT 060202",
        "CCGT 21.50.2 | CCGT 060201",
        "DNMG 433 | DNMG 150412",
        "DNMG–442 MA | DNMG 150608",
        "CNMG 432 883 | CNMG 120408",
        "CNMG 4-3-2 | CNMG 12-04-08",
        "CNMG432-23 | CNMG 120408 4325",
        "CNMG 644 | CNMG 190616",
        "CNMG 543 | CNMG 160612",
        "DCMT 21.51 | DCMT 070204",
        "DCMT 32.52 | DCMT 11T308",
        "TNMG 332 | TNMG 160408",
        "TNMG 434 | TNMG 220416",
        "TCMT 21.51 | TCMT 110204",
        "TCMT 1.81.51 | TCMT 090204",
        "TCMT 1.21.21 | TCMT 06T104",
        "TPG 322 | TPGN 160308",
        "VBMT 331 | VBMT 160404",
        "VNMG 330.5 | VNMG 160402",
        "WNMG 332 | WNMG 060408",
        "WNMG 433 | WNMG 080412",
        "SNMG 866 | SNMG 250924",
        "CPMT 2.51.51 | CPMT 080204",
        "RNMG 43 | RNMG 120400",
        "RNG 45 | RNGN 120700",
        "RCMT 32.5 | RCMT 09T300"
      })
  void anInchCodeIsTheSameInsertAsItsIsoCode(String ansi, String iso) {
    assertThat(IsoInsert.parse(ansi)).isEqualTo(IsoInsert.parse(iso));
    assertThat(InsertCode.parse(iso).probablyMeant()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TCMT 181505 | more than one way", "CCGT 21.50 | last figure of 0",
            "CNMG 1204 | is not an insert code",
        "CNMG 342 | is not an insert code", "CCMT 32.15 | is not an insert code",
            "CNMG 12408 | is not an insert code"
      })
  void whatIsUnclearIsRefused(String code, String message) {
    assertThatThrownBy(() -> InsertCode.parse(code)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CCMT 32.51 | 80° diamond, nose radius 0.4 mm (0.016 in), 7° clearance",
        "TPGN 160308 | 60° triangle, nose radius 0.8 mm (0.031 in), 11° clearance",
        "RNMG 43 | round, diameter 12.7 mm (0.500 in), negative (the holder gives the clearance)"
      })
  void aCodeIsPutIntoWords(String code, String words) {
    assertThat(InsertCode.parse(code).describe()).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({
    "CCMT 09T340, CCMT 09T304", "CNMG 12 04 80, CNMG 120408", "DCGT 11T320, DCGT 11T302",
        "CNMG 120421, CNMG 120412",
    "CNMG 210408, CNMG 120408", "CNMG 124008, CNMG 120408", "CNMG 120048, CNMG 120408",
        "RCMT 2104M0, RCMT 1204M0"
  })
  void twoSwappedDigitsAreNoticed(String typed, String meant) {
    assertThat(InsertCode.parse(typed).probablyMeant()).contains(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "KNUX 160410",
        "TNMG 220432",
        "SNMM 250724",
        "CCGT 030102",
        "WBGT 020102",
        "VCGT 220530",
        "RCMX 32 09 M0",
        "RCMT 25 07 M0",
        "RNMG 25 09 00",
        "RNMG 31 09 00"
      })
  void aRareInsertIsNoSlip(String code) {
    assertThat(InsertCode.parse(code).probablyMeant()).isEmpty();
  }
}
