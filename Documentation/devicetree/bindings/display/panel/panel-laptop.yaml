# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-laptop.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LVDS and eDP laptop panels

maintainers:
  - panel-laptop maintainers <maintainers@users.noreply.panellaptop.example>

description:
  Notebook LCD modules with a 3.3 V logic supply (VDD), a separately powered
  backlight, and a datasheet that sets the order and timing of both.

properties:
  compatible:
    description:
      One of these. Allwinner's TCON sends LVDS only to a node that also has the
      fallback panel-lvds.
    minItems: 1
    maxItems: 2
    contains:
      enum:
        - auo,b116xw03-v0
        - auo,b133xw01-v7
        - auo,b140ew01-v3
        - auo,b156han07.1
        - boe,hb140wx1-100
        - hydis,hv150ux2-100
        - innolux,n156hge-lg1
        - ivo,m140nwr2-r2
        - kyo,tvl-55684d140u
        # Any eDP laptop panel, identified by its EDID
        - laptop-edp-panel
        # Any LVDS laptop panel, identified by its EDID
        - laptop-lvds-panel
        - panasonic,vvx16t028j00

  power-supply:
    description:
      VDD. The whole power sequence can be kept only if it is switchable, and
      feeds nothing else. The regulator may keep the panel's off time, with
      off-on-delay-us, and may say that the boot loader left it on, with
      regulator-boot-on.

  led-supply:
    description:
      The backlight's supply. It comes on before the backlight's PWM, and goes
      off after it.

  edid-supply:
    description:
      The EDID EEPROM's own supply, where the board does not tie it to VDD.

  enable-gpios:
    description:
      A line that is active while VDD is on, such as the enable input of an LVDS
      buffer. The backlight's enable pin belongs in the backlight's node.

  bist-gpios:
    description: The pin that starts the panel's built-in self test.
    maxItems: 1

  dbc-gpios:
    description: The pin that turns on dynamic backlight control.
    maxItems: 1

  data-mapping:
    description:
      The LVDS bit mapping; vesa-24 by default where the EDID states 8 bits, and
      else jeida-18. A panel with its own compatible takes only its own, and an
      eDP panel none.
    enum: [jeida-18, jeida-24, vesa-24]

  bus-format:
    description:
      The MEDIA_BUS_FMT value to report instead of the LVDS format, for a DPI
      host behind an LVDS encoder that has no node.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum:
      - 0x1009 # RGB666_1X18
      - 0x100a # RGB888_1X24
      - 0x1010 # RGB666_1X7X3_SPWG
      - 0x1011 # RGB888_1X7X4_SPWG
      - 0x1012 # RGB888_1X7X4_JEIDA
      - 0x1013 # BGR888_1X24
      - 0x1015 # RGB666_1X24_CPADHI
      - 0x1017 # RGB565_1X16
      - 0x1018 # RGB101010_1X30
      - 0x1022 # RGB565_1X24_CPADHI
      - 0x1023 # BGR666_1X18
      - 0x1024 # BGR666_1X24_CPADHI

  pixel-clocks-hz:
    description:
      The only pixel clocks that the host can make. The panel's timing is fitted
      to one of them.
    minItems: 1
    maxItems: 64
    items:
      minimum: 1000000

  beyond-limits:
    description:
      The panel may run slower than its datasheet says, or on one LVDS link
      above 85 MHz. No clock is ever raised for this.
    type: boolean

  prepare-delay-ms:
    description:
      Least time from VDD on to video. Like the next three, it may lengthen the
      datasheet's delay for a slow board, and never shorten it. A panel that
      is known only by its EDID has assumed delays, which they may shorten too.
      It must stay below the panel's longest time from VDD to video.
    maximum: 3000

  enable-delay-ms:
    description: Least time from video to backlight on.
    maximum: 3000

  disable-delay-ms:
    description: Least time from backlight off to video off.
    maximum: 3000

  unprepare-delay-ms:
    description:
      Least time that VDD stays off, as a datasheet gives it. The time that VDD
      may take to fall is added.
    maximum: 3000

  hpd-absent-delay-ms:
    description:
      Ignored, like the next. They remain where an overlay takes over a node
      that was written for edp-panel.

  hpd-reliable-delay-ms: true

  width-mm:
    maximum: 1000

  height-mm:
    maximum: 1000

  backlight: true
  ddc-i2c-bus: true
  hpd-gpios: true
  label: true
  no-hpd: true
  panel-timing: true
  port: true
  rotation: true

  ports:
    description: One LVDS link in port@0, or two, for odd and for even pixels.
    $ref: /schemas/graph.yaml#/properties/ports

    patternProperties:
      '^port@[01]$':
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false

        properties:
          dual-lvds-odd-pixels:
            type: boolean
            description: This link carries the odd pixels.

          dual-lvds-even-pixels:
            type: boolean
            description: This link carries the even pixels.

        not:
          required: [dual-lvds-odd-pixels, dual-lvds-even-pixels]

    required:
      - port@0

    oneOf:
      - properties:
          port@0:
            type: object
            properties:
              dual-lvds-odd-pixels: false
              dual-lvds-even-pixels: false
        not:
          required: [port@1]
      - properties:
          port@0:
            type: object
            required: [dual-lvds-odd-pixels]
          port@1:
            type: object
            required: [dual-lvds-even-pixels]
        required: [port@1]
      - properties:
          port@0:
            type: object
            required: [dual-lvds-even-pixels]
          port@1:
            type: object
            required: [dual-lvds-odd-pixels]
        required: [port@1]

required:
  - compatible
  - power-supply

allOf:
  - $ref: panel-common.yaml#
  - not:
      required: [hpd-gpios, no-hpd]
  - not:
      required: [port, ports]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "ivo,m140nwr2-r2";
        power-supply = <&panel_vdd>;
        led-supply = <&panel_led>;
        edid-supply = <&vcc_3v3>;
        backlight = <&backlight>;
        bist-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        ddc-i2c-bus = <&i2c1>;
        pixel-clocks-hz = <62500000 71428571 83333333>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    aux-bus {
        panel {
            compatible = "laptop-edp-panel";
            power-supply = <&panel_vdd>;
            led-supply = <&panel_led>;
            backlight = <&backlight>;
            hpd-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;

            port {
                endpoint {
                    remote-endpoint = <&edp_out>;
                };
            };
        };
    };

...
