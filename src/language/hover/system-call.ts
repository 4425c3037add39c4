import type { CallCode, CallValue, SystemCall } from '../../cpm/calls';
import { paragraphs, plain } from './markdown';
import { hexLiteral } from './numbers';

function describeCodes(codes: readonly CallCode[]): string {
  return codes
    .map(({ value, meaning }) => `\`${value < 0x80 ? value : hexLiteral(value)}\`\u00a0${plain(meaning)}`)
    .join(', ');
}

function describeValue(heading: string, { register, description, codes }: CallValue): string {
  return `- ${heading} **${register}**: ${plain(description)}${codes ? ` (${describeCodes(codes)})` : ''}`;
}

export function describeCall(call: SystemCall): string {
  const { name, number, description, parameters, results, errors, dma, neverReturns } = call;
  const items = [
    ...parameters.map((value) => describeValue('Takes', value)),
    ...results.map((value) => describeValue('Returns', value)),
    errors && `- Errors, in **H** with A = 0FFh if F\\_ERRMODE lets them return: ${describeCodes(errors)}`,
    dma && `- ${dma === 'reads' ? 'Reads' : 'Writes'} memory at the DMA address`,
    neverReturns && '- Does not return',
  ];
  return paragraphs(
    `**${plain(name)}**: BDOS function ${number} (${hexLiteral(number)}), with the number in **C**`,
    plain(description),
    items.filter(Boolean).join('\n'),
  );
}
