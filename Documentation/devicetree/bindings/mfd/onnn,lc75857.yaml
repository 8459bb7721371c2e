# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mfd/onnn,lc75857.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo/onsemi CCB segment LCD controllers with key input

maintainers:
  - Ccblcd maintainers <maintainers@users.noreply.ccblcd.example>

description:
  These have up to four output ports and scan a matrix of up to 30 keys.

properties:
  compatible:
    enum:
      - onnn,lc75853
      - onnn,lc75854
      - onnn,lc75857
      - onnn,lc75883

  keypad:
    $ref: /schemas/input/onnn,ccb-lcd-keypad.yaml#

anyOf:
  - required: ["onnn,frame-layout"]
  - properties:
      reg:
        const: 0x42

allOf:
  - $ref: onnn,ccb-lcd-common.yaml#

  - if:
      properties:
        compatible:
          const: onnn,lc75857
    then:
      properties:
        onnn,duty:
          enum: [3, 4]
        onnn,contrast: false
        onnn,frame-divider:
          enum: [192, 288, 384, 576, 768]
        gpio:
          properties:
            ngpios:
              maximum: 4
          required: [ngpios]
      required: ["onnn,duty"]
    else:
      properties:
        clocks: false
        onnn,contrast: false
        onnn,frame-divider: false
        gpio:
          properties:
            ngpios:
              enum: [2, 3, 4]
          required: [ngpios]

  - if:
      properties:
        compatible:
          enum:
            - onnn,lc75853
            - onnn,lc75883
    then:
      properties:
        onnn,duty:
          const: 3

  - if:
      properties:
        compatible:
          const: onnn,lc75854
    then:
      properties:
        onnn,duty:
          const: 4

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>

    ccb {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@42 {
            compatible = "onnn,lc75857";
            reg = <0x42>;
            label = "radio";
            onnn,duty = <4>;

            gpio {
                gpio-controller;
                #gpio-cells = <2>;
                ngpios = <2>;
            };

            keypad {
                keypad,num-rows = <6>;
                linux,keymap = <MATRIX_KEY(4, 4, KEY_POWER)>;
            };

            display {
                #address-cells = <1>;
                #size-cells = <0>;

                line@0 {
                    reg = <0>;
                    #address-cells = <1>;
                    #size-cells = <0>;

                    digit@0 {
                        reg = <0>;
                        segments = <48 51 47 49 55 57 53>;
                        dot-segment = <37>;
                    };
                };

                leds {
                    #address-cells = <1>;
                    #size-cells = <0>;

                    led@15 {
                        reg = <21>;
                        function = "stereo";
                        linux,default-trigger = "heartbeat";
                    };
                };
            };
        };
    };
